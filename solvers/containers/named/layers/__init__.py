"""The method of Araújo and Pinheiro: walls, layers and blocks from small integer programs, chosen by backtracking."""
