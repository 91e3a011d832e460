format: ninepath/1
name: Sample
nodes:
  - {id: Zürich, lat: 47.38, lon: 8.54, availability: 0.99999}
risks:
  - id: duct-1
    availability: 0.9995
spans:
  - {id: F1, source: Zürich, target: Hut, length_km: 80, risks: [duct-1]}
  - {id: F2, source: Hut, target: Bern, mttf_hours: 40000, mttr_hours: 12}
links:
  - id: L1
    source: Zürich
    target: Bern
    availability: 0.9999
    capacity: 400
  - {id: L2, source: Zürich, target: Bern, over: [F1, F2], wavelengths: [1, 2]}
