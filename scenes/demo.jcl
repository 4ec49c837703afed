/* A human fetches a box from a pallet and puts it on a shelf, while a robot arm moves a part about.
   Drag the dots on the human to pose it, or press Space to play. */

ease = "ease in ease out";
quarter_turn = xyz(0, 90deg, 0);
half_turn = xyz(0, 180deg, 0);

read_file("workbench.fig", workbench);
move_figure(workbench, quarter_turn * trans(-85, 0, 0));
read_file("drill.fig", drill);
move_figure(drill, xyz(0, 30deg, 0) * trans(-75, 90, 52));
read_file("pallet.fig", pallet);
move_figure(pallet, quarter_turn * trans(187, 0, 80));
read_file("box.fig", box);
move_figure(box, quarter_turn * trans(161, 14.4, 80));
read_file("shelf.fig", shelf);
move_figure(shelf, trans(120, 0, -120));
create_human(human);

/* The human. Each motion starts from wherever the last one left the body. */
create_walk_motion(human, 5, 75, (124, 0, 80), (300, 0, 80));
create_gaze_motion(human, 2, 22, (330, 70, 130), 1, "constant", ease);
create_gaze_motion(human, 55, 90, (185, 30, 80), 1, "constant", ease);
create_center_of_mass_motion(human, 75, 110, (124, 52, 80), 1, "constant", ease);
create_hand_motion(human, "left", 75, 110, frame(box.box.left_grip), 1, "constant", ease);
create_hand_motion(human, "right", 75, 110, frame(box.box.right_grip), 1, "constant", ease);
create_grasp_motion(human, "both", 110, 114, box);
create_center_of_mass_motion(human, 114, 150, (125, 100, 80), 1, "constant", ease);
create_figure_motion(box, 114, 150, quarter_turn * trans(153, 88, 80), 1, "constant", ease);
create_gaze_motion(human, 114, 145, (300, 120, 60), 1, "constant", ease);
create_gaze_motion(human, 145, 180, (120, 120, -140), 1, "constant", ease);
create_walk_motion(human, 150, 250, (120, 0, -52), (120, 0, -300));
create_figure_motion(box, 250, 270, half_turn * trans(120, 102, -86), 1, "constant", ease);
create_walk_motion(human, 270, 298, (120, 0, -70));
create_figure_motion(box, 298, 318, half_turn * trans(120, 100, -113), 1, "constant", ease);
create_release_motion(human, "both", 322, 350, 1, "constant", ease);

/* The robot, and a part that moves in step with its gripper. */
read_file("robot_arm.fig", robot);
move_figure(robot, trans(-92, 90, -48));
adjust_joint(robot.grip, 3);
create_box(part, (4, 5, 4));
set_color(part, (0.85, 0.2, 0.15));
here = trans(-100, 90, -14);
there = trans(-64, 90, -26);
lift = trans(0, 14, 0);
grip = xyz(180deg, 0, 0) * trans(0, 3, 0);
move_figure(part, here);
adjust_joint(robot.shoulder, 25);
adjust_joint(robot.elbow, 75);
adjust_joint(robot.wrist_pitch, 80);

create_end_effector_motion(robot.gripper.tip, robot.swivel, 2, 30, grip * here * lift, 1, "constant", ease);
create_end_effector_motion(robot.gripper.tip, robot.swivel, 30, 55, grip * here, 1, "constant", ease);
create_joint_motion(robot.grip, 55, 70, 2);
create_end_effector_motion(robot.gripper.tip, robot.swivel, 70, 100, grip * here * lift, 1, "constant", ease);
create_figure_motion(part, 70, 100, here * lift, 1, "constant", ease);
create_end_effector_motion(robot.gripper.tip, robot.swivel, 100, 170, grip * there * lift, 1, "constant", ease);
create_figure_motion(part, 100, 170, there * lift, 1, "constant", ease);
create_end_effector_motion(robot.gripper.tip, robot.swivel, 170, 210, grip * there, 1, "constant", ease);
create_figure_motion(part, 170, 210, there, 1, "constant", ease);
create_joint_motion(robot.grip, 210, 225, 3);
create_end_effector_motion(robot.gripper.tip, robot.swivel, 225, 255, grip * there * lift, 1, "constant", ease);
create_end_effector_motion(robot.gripper.tip, robot.swivel, 255, 350, grip * here * lift * lift, 1, "constant", ease);
