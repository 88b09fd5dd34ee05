apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: prolong-worker
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: prolong-worker }
  minReplicas: 1
  maxReplicas: 16
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: { type: Utilization, averageUtilization: 70 }
