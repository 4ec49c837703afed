/* Saved by Pantin. Saving again replaces this file. */
environment settled {
pantin_version = 2;

study {
    tolerance = 10mm;
    angle_tolerance = 10deg;
    tiptoe = 1;
    thorough = 0;
    wanted_percent = 90;
    population ["../others/crew.csv"] table1;
}

figure hose {
    attribute grain {
        ambient = (0.1875, 0.1875, 0.1875);
        diffuse = (0.75, 0.75, 0.75);
        specular = (0.2, 0.2, 0.2);
        glossiness = 20;
        texture = "../format-1/wood.png";
    }
    attribute dot {
        ambient = (0.1875, 0.1875, 0.1875);
        diffuse = (0.75, 0.75, 0.75);
        specular = (0.2, 0.2, 0.2);
        glossiness = 20;
        texture = embedded(dot, "dot.gif");
    }
    segment lower {
        psurf = embedded(lower_nodes, lower_faces);
        attributes = (grain, dot);
        site base->location = trans(0mm, 0mm, 0mm);
        site top->location = trans(0mm, 100mm, 0mm);
    }
    segment upper {
        psurf = embedded(lower_nodes, lower_faces);
        site base->location = trans(0mm, 0mm, 0mm);
        site tip->location = trans(0mm, 125mm, 0mm);
    }
    joint bend {
        connect lower.top to upper.base;
        type = R(z);
        displacement = (0deg);
    }
    skin {
        psurf = embedded(lower_nodes, lower_faces);
        weights = embedded(skin_weights);
        attributes = (grain, dot);
        bones = ((lower, trans(0mm, 0mm, 0mm)), (upper, trans(0mm, 100mm, 0mm)));
    }
    root = lower.base;
    location = xyz((0.6123724356957945, 0.3535533905932737, -0.7071067811865476), (-0.49999999999999994, 0.8660254037844387, 0), (0.6123724356957946, 0.35355339059327373, 0.7071067811865475)) * trans(1000mm, 0mm, 0mm);
}

figure tag {
    segment tag {
        psurf = embedded(tag);
        site base->location = trans(0mm, -150mm, 0mm);
        site center->location = trans(0mm, 0mm, 0mm);
        site top->location = trans(0mm, 150mm, 0mm);
    }
    root = tag.base;
    location = xyz((0.6123724356957945, 0.3535533905932737, -0.7071067811865476), (-0.49999999999999994, 0.8660254037844387, 0), (0.6123724356957946, 0.35355339059327373, 0.7071067811865475)) * trans(930.3660704987057mm, 219.60445319302785mm, 49.49747468305832mm);
    attachment = (hose.upper.tip, trans(0mm, 0mm, 70mm));
}

embedded dot->base64 = '''
R0lGODlhAQABAIAAAP///wAAACwAAAAAAQABAAACAkQBADs=
''';

embedded lower_nodes->base64 = '''
eJyNzyELwkAYxvFn6uZUxLwVweRAQcRiE7ufYIyZjEsGLbpgtAzEYpljn8Co0WawDBSbadjMM3jebug0DPyn9+Be7n4NABw+iSjk
c2JW4DPpVI5LmjsiFO9euijV46QPW5d83bZ1bw7L6G0MyzLaLWiOOXU0zel34UvhFV8araG617Krqu5tV+Xl1VDmeXmwNwEhCF8X
gq+v/Bf3s9FE3BJxD8RFC5nowFR5xuKSZqp9nmrKvniu1w4glDpmXhBK3TEvCKVWmBeEUrfMC0KpM+ZFllKXi9ALE2/vC/yxS2M=
''';

embedded lower_faces->base64 = '''
eJylkTtuAjEQhv9xnPfyZrGVKlJygWySOs0WaaFKHSXahjPAFZCQ0EqImortqPYAcA4keo7AGLTyglbIgm8047HmYXsMGDZfgi3h
+9Usdw7sEpFDWPcgMNjttVDu6iutT8Uvz7cXYyFn9ZhH5oG5Z8wgbpkb5pqRzBUjGDor/1miPRv/z9qdpDtKEEeT3yiOo+4wQpiu
n9IwTH+maR/4WJg3vC+PfoHrkXSyFoAp3rcATPG+BXpZcTYGY4SrKs0D1JqgFKHVIvg+odkkNBqEep1QqxGqVUKlQiiXyXvxgFKJ
XNXTks9ZFcp8Zcn7gCyUT2nJ+4IQ4C0okD9YAli2rW9adQ==
''';

embedded skin_weights->base64 = '''
eJzNx7EJAEAIxdD+pnCCw3wQ999MwQnsLEJ4GI9V/jNMPcVhacR9saoAGBlFzQ==
''';

embedded tag->psurf = '''
{pantin.version 1}
-15 -15 -15
15 -15 -15
-15 15 -15
15 15 -15
-15 -15 15
15 -15 15
-15 15 15
15 15 15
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
set_units(("mm", "deg", "kg"));
set_play_speed(0.5);
meter_joint(hose.bend);
skip_motion_numbers(2);
create_joint_motion(hose.bend, 0, 11, (60deg));
