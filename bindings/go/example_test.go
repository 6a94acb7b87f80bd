package revca_test

import (
	"context"
	"errors"
	"fmt"
	"time"

	"revca"
)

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
