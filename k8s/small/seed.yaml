apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: prolong-seed
spec:
  template:
    spec:
      containers:
        - name: prolong
          env:
            - { name: PROLONG_DATA, value: /data }
          volumeMounts:
            - { name: journal, mountPath: /data }
  volumeClaimTemplates:
    - metadata:
        name: journal
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: { storage: 20Gi }
