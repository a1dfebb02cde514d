# Fan, Cao, Almeida and Broder: Summary Cache (2000), on a workload shaped like their DEC trace.
# Tables II, IV and V are in the files wisconsin-*.yaml.
# `meshreplay reproduce summary-cache --study THIS_FILE` checks the claims on an edited copy.
# It finds the scenarios by name, so keep the names.
trace:
  generate: {workload: dec}
proxies: {assign: client, count: 16}
cache: {size: 10%, policy: lru, max-object: 250KB}
output: {window: 6h}
scenarios:
  # Fig. 1: does it pay to coordinate the caches?
  - {name: no sharing, scheme: none, cache: &sizes {size: [0.5%, 5%, 10%, 20%]}}
  - {name: simple, scheme: icp, cache: *sizes}
  - {name: single copy, scheme: icp, copies: single, cache: *sizes}
  - {name: global, scheme: global, cache: *sizes}

  # Fig. 2: how many hits does a late summary lose?
  - {name: icp, scheme: icp}
  - {name: delayed, scheme: summary, summary: exact, update: [0.1%, 1%, 2%, 5%, 10%]}

  # Figs. 5 to 8 and Table III: what should a summary hold?
  - {name: exact, scheme: summary, summary: exact, update: 1%}
  - {name: server names, scheme: summary, summary: server-name, update: 1%}
  - {name: bloom, scheme: summary, load-factor: [8, 16, 32], hashes: 4, update: 1%}

  # Section V-F is measured only at the paper's size. With a trace that fills such caches, add this scenario:
  # - {name: hundred, scheme: summary, load-factor: 16, hashes: 10, update: 1%, proxies: {count: 100}, cache: {size: 8GB}}
