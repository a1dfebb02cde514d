trace:
  files: [/data/logs]
cache: {size: 10%, max-object: 250KiB}
scenarios:
  - {name: none, scheme: none}
  - {name: icp, scheme: icp}
  - {name: summary, scheme: summary, load-factor: [8, 16, 32], update: [1%, 10%]}
