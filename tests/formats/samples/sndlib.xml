<?xml version="1.0" encoding="UTF-8"?>
<network xmlns="http://sndlib.zib.de/network" version="1.0">
 <networkStructure>
  <nodes coordinatesType="geographical">
   <node id="Malmö"><coordinates><x>13.0</x><y>55.6</y></coordinates></node>
   <node id="Oslo"><coordinates><x>10.75</x><y>59.91</y></coordinates></node>
   <node id="Turku"><coordinates><x>22.27</x><y>60.45</y></coordinates></node>
  </nodes>
  <links>
   <link id="A"><source>Malmö</source><target>Oslo</target><preInstalledModule><capacity>40.0</capacity></preInstalledModule></link>
   <link id="B"><source>Oslo</source><target>Turku</target></link>
   <link id="C"><source>Oslo</source><target>Malmö</target><preInstalledModule><capacity>40.0</capacity></preInstalledModule></link>
   <link id="D"><source>Turku</source><target>Oslo</target></link>
  </links>
 </networkStructure>
 <demands>
  <demand id="D1"><source>Malmö</source><target>Turku</target><demandValue>12.50</demandValue></demand>
  <demand id="D2"><source>Oslo</source><target>Turku</target><demandValue>3.00</demandValue><maxPathLength>2</maxPathLength></demand>
 </demands>
</network>
