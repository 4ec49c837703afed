/* A walk through an island meadow in a mountain lake. Press Space to play. The Scenery tab changes the land. */

// The first landscape gives the sky. This one is far away, and its sea is the lake.
create_landscape(mountains, "miller", 8, 10, (
    (width, 1600m), (hwratio, 0.95), (snow_threshold, 7600), (slush, 4600),
    (sun, (-0.78, 0.52, -0.34)), (brightness, 112), (ambient, 42), (fog_level, 24000)));
move_figure(mountains, trans(0, -2cm, -740m));

// The island is turned round, so that it slopes away to the water. Its sun is given in its own axes.
create_landscape(island, "miller", 7, 3, (
    (width, 90m), (detail, 4), (hwratio, 3.2), (h_factor, 1.35), (plains, 0.5), (coast, 0.7),
    (lower_transition, 5000), (upper_transition, 6000), (mountain_bottom, (0.41, 0.54, 0.23)), (mottling, 0.8),
    (sun, (0.78, 0.52, 0.34)), (brightness, 112), (ambient, 42)));
move_figure(island, xyz(0, 180deg, 0));

// Name, model, land, count, seed, lowest, highest, slope, scale, then a centre and two distances from it.
create_plant(model, "far_spruce.lsys");
scatter_figure(forest, model, mountains, 110, 1, 40, 900, 35, 1.4, (-60m, 0, -190m), 0, 90m);
delete_figure(model);
create_plant(model, "spruce.lsys");
scatter_figure(spruces, model, island, 5, 2, 30, 2000, 30, 1, (-16m, 0, -16m), 0, 6m);
delete_figure(model);
create_plant(model, "birch.lsys");
scatter_figure(birches, model, island, 2, 2, 30, 2000, 30, 0.9, (13m, 0, -14m), 0, 3m);
delete_figure(model);
create_plant(model, "grass.lsys");
scatter_figure(meadow, model, island, 260, 1, 30, 2000, 30, 0.6, (0, 0, 0), 0, 5.5m);
delete_figure(model);
create_plant(model, "lupin.lsys");
scatter_figure(lupins, model, island, 7, 1, 30, 2000, 30, 1, (-2.5m, 0, 2.8m), 0, 70);
delete_figure(model);
create_plant(model, "daisies.lsys");
scatter_figure(daisies, model, island, 5, 1, 30, 2000, 30, 0.8, (2m, 0, 3.2m), 0, 70);
delete_figure(model);
create_plant(cherry, "cherry.lsys");
stand_on_landscape(cherry, island, (7.2m, 0, -5m));

create_human(walker);
move_figure(walker, xyz(0, 75deg, 0));
stand_on_landscape(walker, island, (-3m, 0, -0.4m));
create_walk_motion(walker, 0, 150, (3m, 0, 1.2m));

set_field_of_view(42);
set_view((0, 375, 720), (0, 345, 0));
set_time(85);
