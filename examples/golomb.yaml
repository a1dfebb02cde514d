# What do Golomb-coded summaries save beside Bloom filters?
trace:
  generate: {workload: zipf, requests: 2000000, objects: 1000000, proxies: 16}
cache: {size: 20%, max-object: 250KiB}
scenarios:
  - {scheme: summary, summary: [bloom, golomb], average-object: auto, update: [1%, 10%]}
