// Computes the period of a rule, then takes a step and undoes it.
package main

import (
	"context"
	"fmt"
	"log"

	"revca"
)

func main() {
	rule := must(revca.ParseRule("x^4+x^3+1"))
	defer rule.Close()
	fmt.Println("period:", must(rule.Period(context.Background())))

	row := []byte("revca!")
	cells := uint64(8 * len(row))
	forward := must(rule.Forward(revca.Null, cells, 1))
	defer forward.Close()
	inverse := must(rule.Inverse(revca.Null, cells, 1)) // or revca.ErrIrreversible
	defer inverse.Close()

	check(forward.Apply(row, row))
	fmt.Printf("stepped: %d\n", row)
	check(inverse.Apply(row, row))
	fmt.Printf("undone: %s\n", row)
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
