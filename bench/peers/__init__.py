"""Times Graphkin over HTTP against POT and GraKeL in process, and checks that their answers agree."""
