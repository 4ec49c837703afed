create_figure_motion(crate, 0, 3, trans(0cm, 0cm, 90cm));
create_joint_motion(door.hinge, 0, 3, (90deg));
