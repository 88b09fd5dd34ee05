apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: prolong-seed
spec:
  replicas: 3
  template:
    spec:
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: { app: prolong, role: seed }
      containers:
        - name: prolong
          env:
            - name: PROLONG_DATABASE
              valueFrom:
                secretKeyRef: { name: prolong-database, key: url }
