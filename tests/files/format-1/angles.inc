#define TURN 30
