/* The state of rand. It starts as srand(1) leaves it. */
unsigned long __state = 1;
