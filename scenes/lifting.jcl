/* A 14 kg carton goes from a low stack to a table at the side. Open the Ergo tab, and the Ergo plot under the view. */
create_human(ann);
create_box(stack, (44, 26, 30));  set_color(stack, (0.55, 0.58, 0.62));  move_figure(stack, (0, 0, 42));
create_box(table, (50, 78, 70));  set_color(table, (0.24, 0.39, 0.55));  move_figure(table, (57, 0, 22));
read_file("box.fig", carton);  set_mass(carton.box, 14kg);  move_figure(carton, (0, 26, 41));

create_gaze_motion(ann, 0, 30, carton.box.top);
create_hand_motion(ann, "left", 0, 40, frame(carton.box.left_grip));
create_hand_motion(ann, "right", 0, 40, frame(carton.box.right_grip));
create_grasp_motion(ann, "both", 40, 45, carton);
create_figure_motion(carton, 45, 100, (0, 86, 34));
create_figure_motion(carton, 100, 150, xyz(0, 60deg, 0) * trans(40, 78, 25));

set_ergonomics(ann, coupling, "fair");
set_ergonomics(ann, lifts_per_minute, 1);
measure_lift(stacking, ann, 45, 149);
check_sight(carton.box.top);
check_clearance(table, 2);
show_low_back(on);
show_reba(on);
set_view((-270, 170, 190), (10, 80, 20));
