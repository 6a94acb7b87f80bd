.PHONY: test-routes
test-all long-runs: test-routes

# Left out: two more that compile the library afresh.
ROUTES ?= $(if $(WHOLE),,pkg_config moved_tree staged_package gold other_target archive cargo_git)

test-routes: all
	tests/embed/routes.sh $(ROUTES)
