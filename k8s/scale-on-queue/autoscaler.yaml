apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: prolong-worker
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: prolong-worker }
  minReplicas: 1
  maxReplicas: 16
  metrics:
    # Needs an adapter that serves max(prolong_items_open) from Prometheus: every seed reports the whole cluster.
    - type: External
      external:
        metric: { name: prolong_items_open }
        target: { type: AverageValue, averageValue: "4" }
