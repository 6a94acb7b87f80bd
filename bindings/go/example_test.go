package revca_test

import (
	"context"
	"errors"
	"fmt"
	"time"

	"revca"
)

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func ExampleParseLayerStrict() {
	ctx := context.Background()

	layer, err := revca.ParseLayerStrict("x ^ rotr(x, 19) ^ rotr(x, 28)", 64)
	check(err)
	defer layer.Close()
	_, order, err := layer.Cycles(ctx)
	check(err)
	bounds, err := layer.BranchNumber(ctx, revca.BranchSpec{WordCells: 1, SearchTime: time.Minute})
	check(err)
	fmt.Println(order, bounds.AtLeast, bounds.AtMost) // 64 4 4
	// Output: 64 4 4
}

func ExampleRule_To90150() {
	ctx := context.Background()

	rule, err := revca.ParseRule("x^8+x^4+x^3+x^2+1")
	check(err)
	defer rule.Close()
	rule150Cells, err := rule.To90150(ctx)
	check(err)
	hybrid, err := revca.LayerFromHybrid([]byte{0xff, rule150Cells[0], 0xff}, 1, 1, revca.Null, 8)
	check(err)
	defer hybrid.Close()
	cycle, _, err := hybrid.Cycles(ctx)
	check(err)
	fmt.Printf("%08b %v\n", rule150Cells[0], cycle) // 00000110 255
	// Output: 00000110 255
}

func ExampleDeriveRule() {
	seed := []byte("at least sixteen bytes of key material")

	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	spec := revca.RuleSpec{Left: 1, Right: 1, Boundary: revca.Null, Cells: 5}
	rule, err := revca.DeriveRule(ctx, seed, spec)
	defer rule.Close()
	if errors.Is(err, revca.ErrNotFound) {
		fmt.Println("no such rule is reversible on 5 cells")
	}
	// Output: no such rule is reversible on 5 cells
}
