format: ninepath/2
nodes:
  - {id: A}
  - {id: B}
  - {id: X}
links:
  - {id: a, source: A, target: B, availability: 0.999, capacity: 10.0, cost: 100.0, latency_ms: 9.0}
  - {id: b, source: A, target: X, length_km: 50.0, availability: 0.999, capacity: 10.0, cost: 0.0}
  - {id: c, source: X, target: B, availability: 0.999, capacity: 10.0, cost: 2.5, latency_ms: 1.0}
