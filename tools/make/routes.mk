.PHONY: test-routes
test-all: test-routes

test-routes: all
	tests/embed/routes.sh $(ROUTES)
