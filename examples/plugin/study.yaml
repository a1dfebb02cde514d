# Needs the jar of this folder; see docs/extending.md.
trace:
  generate: {workload: zipf, requests: 200000, objects: 100000, proxies: 8}
proxies: {groups: 2}
cache: {size: 20%}
scenarios:
  - {scheme: icp}
  - {scheme: ask-nearest, fan-out: [1, 3, 7]}
  - {name: lazy, scheme: icp, cache: {policy: second-hit}}
