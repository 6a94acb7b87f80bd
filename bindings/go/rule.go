package revca

// #include <revca.h>
import "C"

// A Rule makes cell i the XOR of the cells i+k, for k from -Left to Right, whose coefficient is 1.
// It never changes. The coefficients are secret, so fmt does not print them.
type Rule struct {
	handle      *handle[*C.revca_rule]
	left, right int
}

// Format is a way to write a rule as text.
type Format uint32

const (
	Coefficients Format = C.REVCA_FORMAT_COEFFICIENTS // 11001
	Polynomial   Format = C.REVCA_FORMAT_POLYNOMIAL   // x^4+x^3+1
	Hex          Format = C.REVCA_FORMAT_HEX          // 0x19
)

// ParseRule reads a rule such as "11001", "x^4+x^3+1", "0x19" or "rule 150", centred on its middle.
// It takes variable time, and strings cannot be wiped: load a secret rule with RuleFromBits.
func ParseRule(text string) (*Rule, error) { return parseRule(text, C.REVCA_CENTERED) }

// ParseRuleRight is ParseRule for a rule with the given right radius.
func ParseRuleRight(text string, right int) (*Rule, error) {
	if err := checkDegrees("the right radius", right); err != nil {
		return nil, err
	}
	return parseRule(text, C.int32_t(right))
}

func parseRule(text string, right C.int32_t) (*Rule, error) {
	var rule *C.revca_rule
	err := withText(text, func(text *C.char, e *C.revca_error) C.revca_status {
		return C.revca_rule_parse(text, right, &rule, e)
	})
	return takeRule(rule, err)
}

// RuleFromBits makes a rule from (left+right)/8 + 1 bytes, in which bit k%8 of byte k/8 is the
// coefficient of x^k. It keeps no reference to bits.
func RuleFromBits(bits []byte, left, right int) (*Rule, error) {
	if err := checkDegrees("a radius", left, right); err != nil {
		return nil, err
	}
	var rule *C.revca_rule
	err := check(func(e *C.revca_error) C.revca_status {
		return C.revca_rule_from_bits(start(bits), C.size_t(len(bits)), C.uint32_t(left), C.uint32_t(right), &rule, e)
	})
	return takeRule(rule, err)
}

// takeRule takes over the output of a call that ended in err.
func takeRule(rule *C.revca_rule, err error) (*Rule, error) {
	if err != nil {
		return nil, err
	}
	left, right := int(C.revca_rule_left(rule)), int(C.revca_rule_right(rule))
	return &Rule{newHandle(rule, func(rule *C.revca_rule) { C.revca_rule_free(rule) }), left, right}, nil
}

// Left returns how far the rule reaches toward cell 0.
func (r *Rule) Left() int { return r.orZero().left }

// Right returns how far the rule reaches away from cell 0.
func (r *Rule) Right() int { return r.orZero().right }

// Bits returns the rule as RuleFromBits takes it. Store both radii with it, and wipe it after use.
func (r *Rule) Bits() ([]byte, error) {
	var bits []byte
	err := r.use(func(rule *C.revca_rule) (err error) {
		bits, err = sized(func(buffer *C.uint8_t, room C.size_t, size *C.size_t, e *C.revca_error) C.revca_status {
			return C.revca_rule_to_bits(rule, buffer, room, size, e)
		})
		return err
	})
	return bits, err
}

// Text returns the rule as ParseRuleRight takes it. Store Right with it.
func (r *Rule) Text(format Format) (string, error) {
	var text []byte
	err := r.use(func(rule *C.revca_rule) (err error) {
		text, err = sized(func(buffer *C.uint8_t, room C.size_t, size *C.size_t, e *C.revca_error) C.revca_status {
			return C.revca_rule_to_string(rule, C.uint32_t(format), chars(buffer), room, size, e)
		})
		return err
	})
	defer wipe(text)
	return string(text), err
}

// Close wipes and frees the rule, as soon as the calls now using it return. Later calls give
// ErrClosed; steps made from the rule stay valid. Close may be repeated, and always returns nil.
// Without it, the garbage collector does the same at some later time.
func (r *Rule) Close() error {
	r.orZero().handle.close()
	return nil
}

func (r *Rule) orZero() Rule {
	if r == nil {
		return Rule{}
	}
	return *r
}

func (r *Rule) use(body func(*C.revca_rule) error) error { return r.orZero().handle.use(body) }

func (r *Rule) check(run func(*C.revca_rule, *C.revca_error) C.revca_status) error {
	return r.use(func(rule *C.revca_rule) error {
		return check(func(e *C.revca_error) C.revca_status { return run(rule, e) })
	})
}
