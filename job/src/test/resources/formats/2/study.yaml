# What version 2 adds: objects, timed caches with fetches open and requests waiting, counts of uses, rings and parents;
# traffic, Golomb summaries, expiring copies, turns, queues on links, next uses, the later policies and unpadded filters.
trace:
  files: [../../fleets/nginx-bursts/logs/*.log.gz]
  log-format: {nginx: '$remote_addr - $remote_user [$time_local] "$request" $status $body_bytes_sent "$http_referer" "$http_user_agent" $upstream_cache_status $request_time $msec $upstream_response_time "$http_range" "$sent_http_content_range" "$sent_http_cache_control" "$sent_http_etag"'}
cache: {size: 300KB}
output: {profile: false, window: 10s}
engine: {batch: 50}
scenarios:
  - {name: plain, scheme: shield, parents: 2, cache: {min-uses: 2}}
  - {scheme: [none, shard, summary], cache: {like: varnish}}
  - {name: sliced, scheme: shield, parent: {slice: 8KB, lock: 200ms}, cache: {like: nginx, lock: 5s, min-uses: 2, policy: gdsf}}
  - {name: golomb, scheme: summary, summary: golomb, average-object: auto, expired: omitted, update: 2s in turn, cache: {policy: belady}}
  - {name: links, scheme: reference-table, handover: spare, network: {capacity: 1Mbit/s}, cache: {policy: [arc, 2q, slru, lirs, lfuda, w-tinylfu]}}
  - {name: back, scheme: neighbours-lru, neighbours: 1, explore-back: true}
  - {name: three, scheme: summary, proxies: {assign: round-robin, count: 3}}
