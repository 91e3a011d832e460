format: ninepath/1
name: Guard
defaults: {cuts_per_1000km: 3.0, repair_hours: 8.0, link_availability: 0.999, risk_availability: 0.9999}
nodes:
  - {id: A, availability: 0.999999, lat: 52.1, lon: 4.9}
  - {id: 'Köln, Süd', mttf_hours: 500000.0, mttr_hours: 2.0, lat: 50.9, lon: 7.0}
  - {id: =C, unavailability: 1.0e-07, x: 1.0, y: 2.0}
  - {id: '007'}
risks:
  - {id: duct, availability: 0.9998}
  - {id: bridge; east}
spans:
  - {id: S1, source: A, target: '007', length_km: 80.0, risks: [duct]}
  - {id: S2, source: '007', target: =C, length_km: 60.0, availability: 0.9995}
links:
  - {id: a, source: A, target: 'Köln, Süd', length_km: 270.0, availability: [0.9995, 0.9999], risks: [duct, bridge; east], capacity: 100.0}
  - {id: b, source: A, target: 'Köln, Süd', length_km: 300.0, mttr_hours: 6.0, capacity: 10.0}
  - {id: c, source: 'Köln, Süd', target: =C, length_km: 90.0, mttf_hours: 9000.0, mttr_hours: 4.0, wavelengths: [1, red]}
  - {id: d, source: A, target: =C, over: [S1, S2], capacity: 100.0}
  - {id: e, source: '007', target: =C, length_km: 70.0, unavailability: 0.002}
