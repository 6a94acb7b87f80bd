//! Which names a routine may have.

use super::{c, gates};

/// The longest identifier that every Verilog tool must take.
const MAX_NAME_BYTES: usize = 1024;

/// Those of C and C++ up to their editions of 2023, and of GNU C.
const C_KEYWORDS: &str = "\
    alignas alignof and and_eq asm auto bitand bitor bool break case catch char char16_t char32_t \
    char8_t class co_await co_return co_yield compl concept const const_cast consteval constexpr \
    constinit continue decltype default delete do double dynamic_cast else enum explicit export \
    extern false float for friend goto if inline int long mutable namespace new noexcept not not_eq \
    nullptr operator or or_eq private protected public register reinterpret_cast requires restrict \
    return short signed sizeof static static_assert static_cast struct switch template this \
    thread_local throw true try typedef typeid typename typeof typeof_unqual union unsigned using \
    virtual void volatile wchar_t while xor xor_eq";

/// What compilers know without a header, or some `stdint.h` brings along.
const C_PREDEFINED: &str = "\
    NULL i386 linux main offsetof ptrdiff_t size_t std unix \
    abort abs aligned_alloc alloca bcmp bcopy bzero calloc dcgettext dgettext execl execle execlp \
    execv execve execvp exit feclearexcept fegetenv fegetexceptflag fegetround feholdexcept \
    feraiseexcept fesetenv fesetexceptflag fesetround fetestexcept feupdateenv ffs ffsimax ffsl \
    ffsll fork fprintf fputc fputs free fscanf fwrite gettext imaxabs index isalnum isalpha isascii \
    isblank iscntrl isdigit isgraph islower isprint ispunct isspace isupper iswalnum iswalpha \
    iswblank iswcntrl iswdigit iswgraph iswlower iswprint iswpunct iswspace iswupper iswxdigit \
    isxdigit labs llabs malloc memchr memcmp memcpy memmove mempcpy memset posix_memalign printf \
    putc putchar puts realloc rindex scanf snprintf sprintf sscanf stpcpy stpncpy strcasecmp strcat \
    strchr strcmp strcpy strcspn strdup strfmon strftime strlen strncasecmp strncat strncmp strncpy \
    strndup strnlen strpbrk strrchr strspn strstr toascii tolower toupper towlower towupper \
    vfprintf vfscanf vprintf vscanf vsnprintf vsprintf vsscanf";

/// The same, for functions that also come with `f` and `l` at the end.
const C_MATHEMATICS: &str = "\
    acos acosh asin asinh atan atan2 atanh cabs cacos cacosh carg casin casinh catan catanh cbrt \
    ccos ccosh ceil cexp cimag clog clog10 conj copysign cos cosh cpow cproj creal csin csinh csqrt \
    ctan ctanh drem erf erfc exp exp10 exp2 expm1 fabs fdim finite floor fma fmax fmin fmod frexp \
    gamma hypot ilogb isinf isnan j0 j1 jn ldexp lgamma llrint llround log log10 log1p log2 logb \
    lrint lround modf nan nearbyint nextafter nexttoward pow pow10 remainder remquo rint round \
    roundeven scalb scalbln scalbn signbit significand sin sincos sinh sqrt tan tanh tgamma trunc \
    y0 y1 yn";

/// Those of Verilog and of SystemVerilog, as which many tools read any file, and Icarus Verilog's own.
const VERILOG_KEYWORDS: &str = "\
    accept_on alias always always_comb always_ff always_latch and assert assign assume automatic \
    before begin bind bins binsof bit bool break buf bufif0 bufif1 byte case casex casez cell \
    chandle checker class clocking cmos config const constraint context continue cover covergroup \
    coverpoint cross deassign default defparam design disable dist do edge else end endcase \
    endchecker endclass endclocking endconfig endfunction endgenerate endgroup endinterface \
    endmodule endpackage endprimitive endprogram endproperty endsequence endspecify endtable \
    endtask enum event eventually expect export extends extern final first_match for force foreach \
    forever fork forkjoin function generate genvar global highz0 highz1 if iff ifnone ignore_bins \
    illegal_bins implements implies import incdir include initial inout input inside instance int \
    integer interconnect interface intersect join join_any join_none large let liblist library \
    local localparam logic longint macromodule matches medium modport module nand negedge nettype \
    new nexttime nmos nor noshowcancelled not notif0 notif1 null or output package packed parameter \
    pmos posedge primitive priority program property protected pull0 pull1 pulldown pullup \
    pulsestyle_ondetect pulsestyle_onevent pure rand randc randcase randsequence rcmos real \
    realtime ref reg reject_on release repeat restrict return rnmos rpmos rtran rtranif0 rtranif1 \
    s_always s_eventually s_nexttime s_until s_until_with scalared sequence shortint shortreal \
    showcancelled signed small soft solve specify specparam static string strong strong0 strong1 \
    struct super supply0 supply1 sync_accept_on sync_reject_on table tagged task this throughout \
    time timeprecision timeunit tran tranif0 tranif1 tri tri0 tri1 triand trior trireg type typedef \
    union unique unique0 unsigned until until_with untyped use uwire var vectored virtual void wait \
    wait_order wand weak weak0 weak1 while wildcard wire with within wone wor wreal xnor xor";

/// Those of VHDL up to its edition of 2019.
const VHDL_KEYWORDS: &str = "\
    abs access after alias all and architecture array assert assume assume_guarantee attribute begin \
    block body buffer bus case component configuration constant context cover default disconnect \
    downto else elsif end entity exit fairness file for force function generate generic group guarded \
    if impure in inertial inherit inout is label library linkage literal loop map mod nand new next nor \
    not null of on open or others out package parameter port postponed private procedure process \
    property protected pure range record register reject release rem report restrict \
    restrict_guarantee return rol ror select sequence severity shared signal sla sll sra srl strong \
    subtype then to transport type unaffected units until use variable view vmode vpkg vprop vunit wait \
    when while with xnor xor";

pub fn check_for_c(name: &str) -> Result<(), String> {
    check_identifier(name)?;
    let stem = name.strip_suffix(['f', 'l']).unwrap_or(name);
    if is_among(name, C_KEYWORDS) {
        taken(name, "is a keyword of C or C++")
    } else if is_among(name, c::LOCAL_NAMES) {
        taken(name, "is a variable in the routine")
    } else if name.starts_with('_') || name.contains("__") || is_of_stdint(name) {
        taken(name, "is reserved for the compiler and stdint.h")
    } else if is_among(name, C_PREDEFINED)
        || is_among(name, C_MATHEMATICS)
        || is_among(stem, C_MATHEMATICS)
    {
        taken(name, "already has a meaning to C compilers")
    } else {
        Ok(())
    }
}

pub fn check_for_verilog(name: &str) -> Result<(), String> {
    check_identifier(name)?;
    if is_among(name, VERILOG_KEYWORDS) {
        taken(name, "is a keyword of Verilog or SystemVerilog")
    } else if is_among(name, gates::VERILOG_NAMES) {
        taken(name, "is used inside the module")
    } else {
        Ok(())
    }
}

pub fn check_for_vhdl(name: &str) -> Result<(), String> {
    check_identifier(name)?;
    let in_lower_case = name.to_ascii_lowercase();
    if name.split('_').any(str::is_empty) {
        taken(
            name,
            "has a _ that VHDL does not allow, at an end or beside another",
        )
    } else if is_among(&in_lower_case, VHDL_KEYWORDS) {
        taken(name, "is a keyword of VHDL")
    } else if is_among(&in_lower_case, gates::VHDL_NAMES) {
        taken(name, "is used inside the entity")
    } else {
        Ok(())
    }
}

fn check_identifier(name: &str) -> Result<(), String> {
    if name.len() > MAX_NAME_BYTES {
        return Err(format!(
            "the name is longer than {MAX_NAME_BYTES} bytes; choose a shorter one"
        ));
    }
    let starts_well = name.starts_with(|first: char| !first.is_ascii_digit());
    if starts_well && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_') {
        return Ok(());
    }
    Err(format!(
        "the name {name:?} is not an identifier; use ASCII letters, digits and _, and start with a \
         letter"
    ))
}

fn is_among(name: &str, list: &str) -> bool {
    list.split(' ').any(|word| word == name)
}

/// The patterns that C keeps for the types and macros of `stdint.h`.
fn is_of_stdint(name: &str) -> bool {
    let fits = |starts: &str, ends: &str| {
        starts.split(' ').any(|start| name.starts_with(start))
            && ends.split(' ').any(|end| name.ends_with(end))
    };
    let macro_starts = "INT UINT PTRDIFF_ SIG_ATOMIC_ SIZE_ WCHAR_ WINT_";
    fits("int uint", "_t") || fits(macro_starts, "_MAX _MIN _WIDTH _C")
}

fn taken(name: &str, why: &str) -> Result<(), String> {
    Err(format!("the name {name:?} {why}; choose another"))
}
