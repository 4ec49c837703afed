/* Bodies of several sizes, in the named postures. The Human panel changes the one that you select. */

create_human(small_woman, "female", 1);
move_figure(small_woman, trans(-225, 0, 0));

create_human_by_size(heavy_man, "male", 178, 120);
move_figure(heavy_man, trans(-135, 0, 0));
set_hand_behavior(heavy_man, "left", "on hips");
set_hand_behavior(heavy_man, "right", "on hips");

read_file("chair.fig", chair);
move_figure(chair, trans(-45, 0, -15));
create_human(sitting, "female");
sit_on(sitting, chair.chair.seat);

create_human(squatting, "male", 25);
move_figure(squatting, trans(45, 0, 0));
take_posture(squatting, "squat");

create_human(kneeling, "female", 90);
move_figure(kneeling, trans(135, 0, 0));
take_posture(kneeling, "kneel");
set_display_mode(kneeling, "segments");

create_human(tall_man, "male", 99);
move_figure(tall_man, trans(225, 0, 0));
take_posture(tall_man, "overhead");
