<?xml version="1.0"?>
<robot name="crank">
  <link name="post">
    <visual><geometry><mesh filename="facet.stl" scale="0.1 0.1 0.1"/></geometry></visual>
  </link>
  <link name="arm">
    <inertial><mass value="2"/><inertia ixx="0.1" ixy="0" ixz="0" iyy="0.1" iyz="0" izz="0.1"/></inertial>
    <visual><geometry><box size="0.5 0.1 0.1"/></geometry><material name="red"><color rgba="1 0 0 1"/></material></visual>
  </link>
  <joint name="turn" type="revolute">
    <parent link="post"/><child link="arm"/>
    <origin xyz="0 0 0.4" rpy="0 0 0.5"/><axis xyz="0 0 1"/><limit lower="-1" upper="1"/>
  </joint>
</robot>
