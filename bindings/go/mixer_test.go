package revca_test

import (
	"os"
	"strings"
	"testing"

	"revca"
)

func TestMixerVectors(t *testing.T) {
	counts := map[string]int{}
	for _, line := range strings.Split(string(must(os.ReadFile("../../tests/vectors/mixers.txt"))), "\n") {
		if line == "" || line[0] == '#' {
			continue
		}
		v := vector{fields: strings.Fields(line)}
		kind, key, before, after := v.fields[0], v.bytes(5), v.bytes(6), v.bytes(7)
		a, b, c, d := int(v.number(1)), int(v.number(2)), int(v.number(3)), int(v.number(4))
		var mixer *revca.Mixer
		figures := [2]int{(d + 7) / 8, 0}
		switch kind {
		case "mds":
			mixer, figures = must(revca.DeriveMDSMixer(key, a, b, c)), [2]int{a * b * c, d}
		case "derived":
			mixer = must(revca.DeriveRuleMixer(key, a, b, revca.Boundary(c), uint64(d)))
		case "bits":
			mixer = must(revca.MixerFromRule(key, a, b, revca.Boundary(c), uint64(d)))
		}
		equal(t, [2]int{mixer.BlockSize(), mixer.BranchNumber()}, figures)
		data := make([]byte, len(before))
		is(t, mixer.Forward(data, before), nil)
		equal(t, data, after)
		is(t, mixer.Inverse(data, data), nil)
		equal(t, data, before)
		counts[kind]++
	}
	equal(t, len(counts), 3)
}

func TestMixerRefusals(t *testing.T) {
	seed := make([]byte, 16)
	is(t, failure(revca.DeriveMDSMixer(nil, 16, 1, 1)), revca.ErrArgument)
	is(t, failure(revca.DeriveMDSMixer(seed, 16, -1, 1)), revca.ErrArgument)
	is(t, failure(revca.DeriveMDSMixer(seed, 1, 1, 1)), revca.ErrArgument)
	is(t, failure(revca.DeriveMDSMixer(seed, 2, 1, revca.MaxMixerSide+1)), revca.ErrLimit)
	is(t, failure(revca.DeriveRuleMixer(seed, revca.MaxMixerDegree, 1, revca.Null, 8)), revca.ErrLimit)
	is(t, failure(revca.DeriveRuleMixer(seed, -1, 9, revca.Null, 8)), revca.ErrArgument)
	is(t, failure(revca.DeriveRuleMixer(seed, 4, 4, revca.Mirror, 8)), revca.ErrArgument)
	is(t, failure(revca.DeriveRuleMixer(seed, 1, 1, revca.Null, 5)), revca.ErrNotFound)
	is(t, failure(revca.MixerFromRule([]byte{6}, 1, 1, revca.Null, 4)), revca.ErrArgument)
	is(t, failure(revca.MixerFromRule([]byte{5}, 1, 1, revca.Periodic, 8)), revca.ErrIrreversible)

	mixer, data := must(revca.DeriveMDSMixer(seed, 4, 1, 1)), []byte("nine here")
	is(t, mixer.Forward(data, data), revca.ErrArgument)
	is(t, mixer.Forward(data[:8], data[:4]), revca.ErrArgument)
	is(t, mixer.Inverse(data[1:5], data[:4]), revca.ErrArgument)
	is(t, mixer.Inverse(nil, nil), nil)
	equal(t, string(data), "nine here")
	equal(t, testing.AllocsPerRun(10, func() { _ = mixer.Forward(data[:8], data[:8]) }), 0)

	for _, closed := range []*revca.Mixer{mixer, nil, {}} {
		is(t, closed.Close(), nil)
		is(t, closed.Forward(data[:4], data[:4]), revca.ErrClosed)
	}
}
