# It names no number of replicas, so that applying it again undoes neither `kubectl scale` nor an autoscaler.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: prolong-worker
spec:
  selector:
    matchLabels: { app: prolong, role: worker }
  template:
    metadata:
      labels: { app: prolong, role: worker }
    spec:
      containers:
        - name: prolong
          args: [node]
          env:
            - name: PROLONG_HOST
              valueFrom:
                fieldRef: { fieldPath: status.podIP }
            - name: PROLONG_THREADS
              valueFrom:
                resourceFieldRef: { resource: limits.cpu }
          # .NET keeps its heap within 3/4 of the memory limit, and --memory follows that.
          resources:
            requests: { cpu: "2", memory: 4Gi }
            limits: { cpu: "2", memory: 4Gi }
      volumes:
        # A worker has no use for the clients' token.
        - name: secrets
          secret:
            secretName: prolong
            defaultMode: 0440
            items:
              - { key: ca.crt, path: ca.crt }
              - { key: tls.crt, path: tls.crt }
              - { key: tls.key, path: tls.key }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: prolong-worker
spec:
  maxUnavailable: 50%
  selector:
    matchLabels: { app: prolong, role: worker }
