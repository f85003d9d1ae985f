/* The state of rand. */
unsigned __seed = 1;
