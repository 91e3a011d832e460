# An invented network between real cities. Every link, duct and figure is synthetic.
format: ninepath/1
name: Eight cities (synthetic figures)
nodes:
  - {id: Amsterdam, lat: 52.37, lon: 4.90, availability: 0.999999}
  - {id: Brussels, lat: 50.85, lon: 4.35, availability: 0.999995}
  - {id: Paris, lat: 48.86, lon: 2.35, availability: 0.999999}
  - {id: Cologne, lat: 50.94, lon: 6.96, availability: 0.999995}
  - {id: Hamburg, lat: 53.55, lon: 9.99, availability: 0.999995}
  - {id: Frankfurt, lat: 50.11, lon: 8.68, availability: 0.999999}
  - {id: Zurich, lat: 47.38, lon: 8.54, availability: 0.999995}
  - {id: Munich, lat: 48.14, lon: 11.58, availability: 0.999999}
risks:
  - {id: amsterdam-south-duct, availability: 0.9998}
  - {id: rhine-bridge, availability: 0.9999}
  - {id: munich-entry-duct, availability: 0.99998}
links:
  - {id: AMS-BRU, source: Amsterdam, target: Brussels, length_km: 220, availability: 0.9994, risks: [amsterdam-south-duct], capacity: 400}
  - {id: AMS-CGN, source: Amsterdam, target: Cologne, length_km: 270, availability: 0.9992, risks: [amsterdam-south-duct, rhine-bridge], capacity: 400}
  - {id: AMS-HAM, source: Amsterdam, target: Hamburg, length_km: 470, availability: 0.9986, capacity: 400}
  - {id: BRU-PAR, source: Brussels, target: Paris, length_km: 320, availability: 0.9991, capacity: 400}
  - {id: BRU-CGN, source: Brussels, target: Cologne, length_km: 220, availability: 0.9994, risks: [rhine-bridge], capacity: 400}
  - {id: CGN-FRA, source: Cologne, target: Frankfurt, length_km: 190, availability: 0.9995, capacity: 400}
  - {id: HAM-FRA, source: Hamburg, target: Frankfurt, length_km: 500, availability: 0.9985, capacity: 400}
  - {id: PAR-FRA, source: Paris, target: Frankfurt, length_km: 580, availability: 0.9983, capacity: 400}
  - {id: PAR-ZRH, source: Paris, target: Zurich, length_km: 620, availability: 0.9982, capacity: 400}
  - {id: FRA-ZRH, source: Frankfurt, target: Zurich, length_km: 400, availability: 0.9988, capacity: 400}
  - {id: FRA-MUC, source: Frankfurt, target: Munich, length_km: 390, availability: 0.9989, risks: [munich-entry-duct], capacity: 400}
  - {id: ZRH-MUC, source: Zurich, target: Munich, length_km: 310, availability: 0.9991, risks: [munich-entry-duct], capacity: 400}
