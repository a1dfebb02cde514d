trace:
  kafka:
    bootstrap: kafka:9092
    topic: access
    until: forever
    # properties:
    #   security.protocol: SASL_SSL
    #   sasl.mechanism: SCRAM-SHA-512
    #   sasl.jaas.config: ${env:KAFKA_JAAS}
proxies: {names: [p1, p2, p3, p4]}
cache: {size: 8GiB, max-object: 250KiB}
output:
  window: 5m
  kafka: {bootstrap: "kafka:9092", topic: meshreplay-results, dead-letter-topic: meshreplay-dead-letters}
scenarios:
  - {name: none, scheme: none}
  - {name: icp, scheme: icp}
  - {name: summary, scheme: summary}
