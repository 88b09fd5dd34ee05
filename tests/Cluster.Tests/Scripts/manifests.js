// Checks the YAML on standard input against the Kubernetes schemas, and prints it as a JSON array.
import { readFileSync } from "node:fs";
import { parseAllDocuments } from "yaml";

// The schemas allow unknown keys. A key that the validator never reads is one that no schema knows.
function watch(value, path, unread) {
  if (value === null || typeof value !== "object") return value;
  const copy = Array.isArray(value) ? [] : {};
  for (const [key, child] of Object.entries(value)) {
    unread.add(`${path}.${key}`);
    copy[key] = watch(child, `${path}.${key}`, unread);
  }
  return new Proxy(copy, {
    get(target, key) {
      unread.delete(`${path}.${String(key)}`);
      return target[key];
    },
  });
}

const manifests = parseAllDocuments(readFileSync(0, "utf8")).map((document) => document.toJS());
for (const manifest of manifests) {
  const { [manifest.kind]: Model } = await import(`kubernetes-models/${manifest.apiVersion}/${manifest.kind}`);
  const unread = new Set();
  Model.prototype.validate.call(watch(manifest, manifest.kind, unread));
  if (unread.size > 0) throw new Error(`unknown keys: ${[...unread].join(", ")}`);
}
console.log(JSON.stringify(manifests));
