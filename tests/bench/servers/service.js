// Answers GET /items/ID?currency=CODE with a small JSON document.
const http = require("http");

function answer(request) {
    const [path, query] = request.url.split("?");
    const parts = path.split("/");
    if (request.method !== "GET" || parts.length !== 3 || parts[1] !== "items") return [404, {error: "not found"}];
    const id = Number(parts[2]);
    return [200, {id, name: "item " + id, price: id * 3, currency: new URLSearchParams(query).get("currency") ?? "PEN",
                  tags: ["wool", "dyed"]}];
}

http.createServer((request, response) => {
    const [status, body] = answer(request);
    response.statusCode = status;
    response.setHeader("Content-Type", "application/json");
    response.end(JSON.stringify(body));
}).listen(Number(require("fs").readFileSync(0, "utf8")), "127.0.0.1", () => console.log("listening"));
