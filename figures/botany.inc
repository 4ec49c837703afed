// What the built-in plants share. Their unit is the centimetre.
#ifndef BOTANY
#define BOTANY

#define BETWEEN(low, high) ((low) + ((high) - (low)) * rand())
#define ABOUT(middle, spread) ((middle) + 2 * (spread) * (gauss() - 0.5))

// The golden angle, by which most plants set one shoot round from the last.
#define GOLDEN 137.5

#define WANDER(most) ^(BETWEEN(-(most), most)) +(BETWEEN(-(most), most))
#define SPIN /(BETWEEN(0, 360))

// A macro for a pointed leaf one unit long, folded along its rib. `wide` and `fold` are shares of its length.
#define LEAF(name, wide, fold) \
  sm(name) \
    poly(0,0,0, 0,0,1, (wide)*0.42,(fold)*0.84,0.68, (wide)*0.5,fold,0.3) \
    poly(-(wide)*0.5,fold,0.3, -(wide)*0.42,(fold)*0.84,0.68, 0,0,1, 0,0,0) \
  em

// The same as one flat face, for plants that have many thousands.
#define FLAT_LEAF(name, wide) \
  sm(name) poly(0,0,0, -(wide)/2,0,0.4, 0,0,1, (wide)/2,0,0.4) em

// One of four colours, the middle two most often.
#define SHADE(a, b, c, d) Shade -> (2) co(a) -> (3) co(b) -> (3) co(c) -> (2) co(d);

#endif
