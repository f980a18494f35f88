<?xml version="1.0"?>
<examtt campus="A &amp; B">
  <parameters><property name="backToBackDistance" value="40"/></parameters>
  <periods>
    <period id="7" length="60" day="Mon" time="8:00a - 9:00a" penalty="-1"/>
    <period id="3" length="60" day="Mon" time="1:00p - 2:00p"/>
  </periods>
  <rooms>
    <room id="1" size="2" alt="1" coordinates="0,0"><period id="3" penalty="4"/><travel-time id="2" minutes="3"/></room>
    <room id="2" size="9" alt="4" coordinates="30,40"/>
  </rooms>
  <exams>
    <exam id="10" length="120"><period id="7"/><period id="3"/><room id="1"/><room id="2"/>
      <assignment><period id="7"/><room id="1"/></assignment></exam>
    <exam id="20" length="60" minSize="3"><period id="7"/><period id="3"/><room id="1"/><room id="2"/>
      <assignment><period id="3"/><room id="2"/></assignment></exam>
  </exams>
  <students><student id="1"><exam id="10"/><exam id="20"/></student></students>
  <instructors><instructor id="1" available="01"><exam id="10"/><exam id="20"/></instructor></instructors>
  <constraints>
    <same-room id="1" hard="false" weight="2"><exam id="10"/><exam id="20"/></same-room>
    <precedence id="2"><exam id="10"/><exam id="20"/></precedence>
  </constraints>
</examtt>
