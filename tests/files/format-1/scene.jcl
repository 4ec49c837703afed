/* Saved by Pantin. Saving again replaces this file. */
environment {
pantin_version = 1;

attribute wood {
    ambient = (0.15, 0.1, 0.05);
    diffuse = (0.6, 0.4, 0.2);
    specular = (0.2, 0.2, 0.2);
    glossiness = 20;
    texture = "wood.png";
}

figure ["door.fig"] door {
    joint hinge->displacement = (30deg);
    root = post.base;
    location = trans(0cm, 0cm, 0cm);
}

figure crate {
    segment crate {
        psurf = embedded(crate);
        attribute = wood;
        site base->location = trans(0cm, -15cm, 0cm);
        site center->location = trans(0cm, 0cm, 0cm);
        site top->location = trans(0cm, 15cm, 0cm);
    }
    root = crate.base;
    location = trans(100cm, 0cm, 50cm);
}

figure lamp {
    segment lamp {
        light lamp {
            type = point;
            color = (1, 1, 1);
            intensity = 1;
        }
        site base->location = trans(0cm, 0cm, 0cm);
    }
    root = lamp.base;
    location = trans(0cm, 200cm, 0cm);
    attachment = crate.crate.top;
}

figure camera {
    segment camera {
        vrpd = 300cm;
        site base->location = trans(0cm, 0cm, 0cm);
    }
    root = camera.base;
    location = trans(0cm, 100cm, 300cm);
}

embedded crate->psurf = '''
{pantin.version 1}
-20 -15 -10
20 -15 -10
-20 15 -10
20 15 -10
-20 -15 10
20 -15 10
-20 15 10
20 15 10
;;
1 5 7 3 {pantin.uvs 0 0 1 0 1 1 0 1};
6 2 4 8 {pantin.uvs 0 0 1 0 1 1 0 1};
1 2 6 5 {pantin.uvs 0 0 1 0 1 1 0 1};
7 8 4 3 {pantin.uvs 0 0 1 0 1 1 0 1};
2 1 3 4 {pantin.uvs 0 0 1 0 1 1 0 1};
5 6 8 7 {pantin.uvs 0 0 1 0 1 1 0 1};
;;
''';
}
check_collisions((), (), off);
set_looping(on);
create_figure_motion(crate, 0, 3, trans(0cm, 0cm, 90cm));
create_joint_motion(door.hinge, 0, 3, (90deg));
create_camera_motion(0, 3, (0cm, 100cm, 300cm), (0cm, 100cm, 0cm));
set_time(3);
set_camera(xyz(-14.036243467926deg, 36.039893430304deg, 8.367472020353deg) * trans(300.0000000000001cm, 200.00000000000003cm, 400.00000000000017cm), 509.9019513592785);
set_field_of_view(30);
