/* Flowers come up, and a gardener pulls a branch of blossom down. Press Space to play, or drag her left hand. */

ease = "ease in ease out";

create_cylinder(gravel, 330, 4, 96);
move_figure(gravel, trans(0, -3.9, 0));
set_color(gravel, (0.66, 0.6, 0.48));

create_plant(cherry, "cherry.lsys", 1, 0.72);
move_figure(cherry, trans(-40, 0, -70));
set_plant_joints(cherry, 40);
create_plant(topiary, "topiary.lsys", 1, 0.75);
move_figure(topiary, trans(250, 0, -90));
create_plant(grass, "grass.lsys");
move_figure(grass, trans(-200, 0, 150));

create_plant(fern, "fern.lsys");
move_figure(fern, trans(-150, 0, 30));
create_plant(lupin, "lupin.lsys");
move_figure(lupin, trans(-60, 0, 170));
create_growth_motion(lupin, 0, 50);
create_plant(daisies, "daisies.lsys");
move_figure(daisies, trans(190, 0, 150));
create_growth_motion(daisies, 20, 65);

create_human(gardener);
move_figure(gardener, xyz(0, 65deg, 0) * trans(62, 0, 92));
hold_branch(cherry.branch_8, gardener, "left");
create_hand_motion(gardener, "left", 45, 100, (108, 148, 88), 1, "constant", ease);
create_gaze_motion(gardener, 0, 30, gardener.left_palm.palmcenter, 1, "constant", ease);

show_grid(off);
set_view((170, 200, 800), (0, 145, 0));
set_time(100);
