# Three seeds on a PostgreSQL database, whose connection string is in the secret prolong-database.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - ../base
components:
  - ../scale-on-cpu # or ../scale-on-queue
configMapGenerator:
  - name: prolong
    behavior: merge
    literals:
      - PROLONG_SEEDS=prolong-seed-0.prolong-seeds:7700,prolong-seed-1.prolong-seeds:7700,prolong-seed-2.prolong-seeds:7700
patches:
  - path: seeds.yaml
