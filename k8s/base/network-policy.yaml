apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: prolong
spec:
  podSelector:
    matchLabels: { app: prolong }
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: { app: prolong }
      ports:
        - port: members
    # Clients, an ingress controller and Prometheus get in by a label on their namespace.
    - from:
        - namespaceSelector:
            matchLabels: { prolong-client: "true" }
      ports:
        - port: https
