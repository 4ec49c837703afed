/* A man climbs the stairs, turns round and comes down, filmed by a moving camera. Press Space to play. */

read_file("stairs.fig", stairs);
move_figure(stairs, trans(0, 0, 130));
create_human(human, "male");

create_walk_motion(human, 0, 150, (0, 0, 286));
create_walk_motion(human, 165, 400, (0, 0, 20));

create_camera((400, 130, 60), (0, 100, 60));
create_camera_motion(0, 150, (430, 220, 330), (0, 150, 240), 1, "constant", "ease in ease out");
create_camera_motion(240, 400, (330, 140, -230), (0, 100, 70), 1, "constant", "ease in ease out");
