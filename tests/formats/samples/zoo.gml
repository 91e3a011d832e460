graph [
  label "Sample"
  node [
    id 0
    label "Köln"
    Longitude 6.96
    Latitude 50.94
  ]
  node [
    id 1
    label "R&amp;D [west]"
    Longitude 4.9
    Latitude 52.37
  ]
  node [
    id 2
    label "None"
    hyperedge 1
  ]
  node [
    id 3
    label "None"
    Longitude 4.9
    Latitude 52.37
  ]
  edge [ source 0 target 1 LinkLabel "10 Gbps" ]
  edge [ source 0 target 1 ]
  edge [ source 1 target 2 ]
  edge [ source 1 target 3 ]
  edge [ source 2 target 2 ]
]
