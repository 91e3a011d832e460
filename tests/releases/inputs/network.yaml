# Every field of the format, and names that a table must quote.
format: ninepath/1
name: Guard
defaults: {cuts_per_1000km: 3, repair_hours: 8, link_availability: 0.999, risk_availability: 0.9999}
nodes:
  - {id: A, lat: 52.1, lon: 4.9, availability: 0.999999}
  - {id: "Köln, Süd", lat: 50.9, lon: 7.0, mttf_hours: 500000, mttr_hours: 2}
  - {id: "=C", x: 1, y: 2, unavailability: 1e-7}
  - {id: "007"}
risks:
  - {id: duct, availability: 0.9998}
  - {id: "bridge; east"}
spans:
  - {id: S1, source: A, target: "007", length_km: 80, risks: [duct]}
  - {id: S2, source: "007", target: "=C", availability: 0.9995, length_km: 60}
links:
  - {id: a, source: A, target: "Köln, Süd", availability: [0.9995, 0.9999], length_km: 270, capacity: 100, risks: [duct, "bridge; east"]}
  - {id: b, source: A, target: "Köln, Süd", length_km: 300, mttr_hours: 6, capacity: 10}
  - {id: c, source: "Köln, Süd", target: "=C", mttf_hours: 9000, mttr_hours: 4, length_km: 90, wavelengths: [1, red]}
  - {id: d, source: A, target: "=C", over: [S1, S2], capacity: 100}
  - {id: e, source: "007", target: "=C", unavailability: 0.002, length_km: 70}
