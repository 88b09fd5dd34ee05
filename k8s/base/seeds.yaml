apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: prolong-seed
spec:
  serviceName: prolong-seeds
  replicas: 1
  podManagementPolicy: Parallel
  selector:
    matchLabels: { app: prolong, role: seed }
  template:
    metadata:
      labels: { app: prolong, role: seed }
    spec:
      containers:
        - name: prolong
          args: [seed]
          env:
            - name: POD_NAME
              valueFrom:
                fieldRef: { fieldPath: metadata.name }
            - { name: PROLONG_HOST, value: $(POD_NAME).prolong-seeds }
            - { name: PROLONG_THREADS, value: "0" }
          resources:
            requests: { cpu: "1", memory: 4Gi }
            limits: { cpu: "2", memory: 4Gi }
      volumes:
        - name: secrets
          secret: { secretName: prolong, defaultMode: 0440 }
---
# Gives each seed its name. Seeds become ready by finding each other, so the names must come first.
apiVersion: v1
kind: Service
metadata:
  name: prolong-seeds
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: { app: prolong, role: seed }
  ports:
    - { name: members, port: 7700, targetPort: members }
---
apiVersion: v1
kind: Service
metadata:
  name: prolong
spec:
  selector: { app: prolong, role: seed }
  ports:
    - { name: https, port: 7780, targetPort: https }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: prolong-seed
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app: prolong, role: seed }
