apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - seeds.yaml
  - workers.yaml
  - network-policy.yaml
configMapGenerator:
  # What seeds and workers share. Each variable stands for the flag of its name.
  - name: prolong
    literals:
      - PROLONG_BIND=0.0.0.0
      - PROLONG_PORT=7700
      - PROLONG_HTTP_PORT=7780
      - PROLONG_SECRETS=/secrets
      - PROLONG_LOG_FORMAT=json
      - PROLONG_SEEDS=prolong-seed-0.prolong-seeds:7700
patches:
  - path: pod.yaml
    target: { kind: StatefulSet }
  - path: pod.yaml
    target: { kind: Deployment }
