# Baek, Kaur and Yang: a hybrid architecture (2008), on six unequal proxies shaped like NLANR's.
# `meshreplay reproduce hybrid --study THIS_FILE` checks the claims on an edited copy.
# It finds the scenarios by name, so keep the names.
trace:
  generate: {workload: nlanr, proxies: 6, requests: 2500000}
proxies: {assign: subnet, count: 6}
# The paper's caches hold a handful of objects. The last size is ours, to see a realistic one.
cache: {size: [20KB, 40KB, 60KB, 10%]}
network:
  client: 282ms
  origin: 897ms
  # A star: proxies are five client round trips apart, and the upper node is half way.
  near: 705ms
  rtt-ms:
    - [0, 1410, 1410, 1410, 1410, 1410]
    - [1410, 0, 1410, 1410, 1410, 1410]
    - [1410, 1410, 0, 1410, 1410, 1410]
    - [1410, 1410, 1410, 0, 1410, 1410]
    - [1410, 1410, 1410, 1410, 0, 1410]
    - [1410, 1410, 1410, 1410, 1410, 0]
scenarios:
  - {name: no sharing, scheme: none}
  - {name: icp, scheme: icp}
  # The flag bit of Section 3: a copy that the table no longer names is the first to go.
  - {name: hybrid, scheme: reference-table, handover: spare}
  - {name: hybrid without the flag, scheme: reference-table}
