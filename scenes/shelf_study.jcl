/* Who can put a hand on this shelf? Open the Study tab, then drag the shelf up and down. */
create_human(ada);

create_box(shelf, (100, 2, 40));
create_site(shelf.shelf, spot, (-15, 6, -5));
move_figure(shelf, trans(0, 176, 50));

move_hand(ada, "right", shelf.shelf.spot);
