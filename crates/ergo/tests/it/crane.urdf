<?xml version="1.0"?>
<!-- A branched tree with slanted axes, turned joint frames, a slide and a fixed joint. -->
<robot name="crane">
  <link name="foot"><inertial><origin xyz="0 0 0.05"/><mass value="9"/><inertia ixx="1" iyy="1" izz="1" ixy="0" ixz="0" iyz="0"/></inertial></link>
  <link name="mast"><inertial><origin xyz="0.02 -0.03 0.3"/><mass value="5.5"/><inertia ixx="1" iyy="1" izz="1" ixy="0" ixz="0" iyz="0"/></inertial></link>
  <link name="boom"><inertial><origin xyz="0.31 0.01 0.04" rpy="0.4 0 1"/><mass value="3.2"/><inertia ixx="1" iyy="1" izz="1" ixy="0" ixz="0" iyz="0"/></inertial></link>
  <link name="jib"><inertial><origin xyz="0.12 0.05 -0.02"/><mass value="1.7"/><inertia ixx="1" iyy="1" izz="1" ixy="0" ixz="0" iyz="0"/></inertial></link>
  <link name="claw"><inertial><origin xyz="0.03 -0.06 0.08"/><mass value="0.9"/><inertia ixx="1" iyy="1" izz="1" ixy="0" ixz="0" iyz="0"/></inertial></link>
  <link name="tool"><inertial><origin xyz="0 0.02 0.1"/><mass value="2.4"/><inertia ixx="1" iyy="1" izz="1" ixy="0" ixz="0" iyz="0"/></inertial></link>
  <link name="weight"><inertial><origin xyz="-0.25 0 0.03"/><mass value="6"/><inertia ixx="1" iyy="1" izz="1" ixy="0" ixz="0" iyz="0"/></inertial></link>
  <joint name="slew" type="revolute"><parent link="foot"/><child link="mast"/><origin xyz="0 0 0.1" rpy="0.2 -0.1 0"/><axis xyz="0 0 1"/><limit lower="-3" upper="3" effort="1" velocity="1"/></joint>
  <joint name="luff" type="revolute"><parent link="mast"/><child link="boom"/><origin xyz="0.05 0 0.6" rpy="0 0.3 0.5"/><axis xyz="0 -1 0"/><limit lower="-3" upper="3" effort="1" velocity="1"/></joint>
  <joint name="extend" type="prismatic"><parent link="boom"/><child link="jib"/><origin xyz="0.5 0 0" rpy="0.7 0 0"/><axis xyz="0.8 0 0.6"/><limit lower="-1" upper="1" effort="1" velocity="1"/></joint>
  <joint name="swivel" type="revolute"><parent link="jib"/><child link="claw"/><origin xyz="0.3 0.04 0" rpy="-0.6 0.9 0.2"/><axis xyz="0.36 0.48 0.8"/><limit lower="-3" upper="3" effort="1" velocity="1"/></joint>
  <joint name="mount" type="fixed"><parent link="claw"/><child link="tool"/><origin xyz="0.1 0 0.12" rpy="1.1 0 -0.4"/></joint>
  <joint name="trim" type="revolute"><parent link="mast"/><child link="weight"/><origin xyz="-0.1 0.02 0.45"/><axis xyz="0 1 0"/><limit lower="-3" upper="3" effort="1" velocity="1"/></joint>
</robot>
