format: ninepath/2
links:
  - {id: a, source: A, target: B, availability: 0.999, capacity: 10, cost: 100, latency_ms: 9}
  - {id: b, source: A, target: X, availability: 0.999, capacity: 10, cost: 0, length_km: 50}
  - {id: c, source: X, target: B, availability: 0.999, capacity: 10, cost: 2.5, latency_ms: 1}
