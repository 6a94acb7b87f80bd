module revca

go 1.19
