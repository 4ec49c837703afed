/* A robot arm whose gripper follows a ball and stays clear of a post. Select the ball, and drag it about. */

read_file("robot_arm.fig", robot);
create_cylinder(post, 3, 16);
move_figure(post, trans(4, 0, 34));
create_sphere(ball, 1.8);
set_color(ball, (0.85, 0.2, 0.15));
move_figure(ball, trans(30, 10, 14));

adjust_joint(robot.elbow, 60);
create_constraint(follow, robot.gripper.tip, ball.ball.center);
/* The gripper's y points down, as nearly as the ball allows. */
constraint robot.level {
    end = robot.gripper.tip;
    goal = ball.ball.center;
    position = none;
    orientation = direction((0, 1, 0), (0, -1, 0));
    priority = -1;
}
create_keep_clear_constraint(avoid, robot.gripper, post, 1);
check_collisions(robot, post);
select(ball);
