package revca_test

import (
	"context"
	"errors"
	"math/big"
	"reflect"
	"testing"

	"revca"
)

var background = context.Background()

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func failure[T any](_ T, err error) error { return err }

func equal[T any](t *testing.T, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func is(t *testing.T, got, want error) {
	t.Helper()
	if !errors.Is(got, want) {
		t.Errorf("got error %v, want %v", got, want)
	}
}

func parse(text string) *revca.Rule { return must(revca.ParseRule(text)) }
func natural(text string) *big.Int  { return must(revca.ParseNatural(text)) }

func mersenne(exponent uint) *big.Int {
	one := big.NewInt(1)
	return new(big.Int).Sub(new(big.Int).Lsh(one, exponent), one)
}
