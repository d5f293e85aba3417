// A C++ program around transfer.cfs. Exceptions cross the border both ways, and each side cleans up.
//
//     quipu build -c --library transfer.cfs --header transfer.h
//     c++ -I. host.cpp transfer.o $(quipu config --cflags --libs) -o host
#include "transfer.h"

#include <iostream>
#include <stdexcept>

namespace {

struct Connection {
    ~Connection() {
        std::cout << "host: connection closed\n";
    }
};

QuipuValue send(void *balance, const QuipuValue *arguments, size_t) {
    Connection connection;
    // With no QuipuError to fill, the script's exception goes on through this frame to the script's catch.
    transfer_check(arguments[0], nullptr);
    int64_t &left = *static_cast<int64_t *>(balance);
    if (quipu_to_int(arguments[0]) > left) {
        throw std::range_error("overdrawn"); // No catch of the script takes this, but its finally runs.
    }
    left -= quipu_to_int(arguments[0]);
    return quipu_nil();
}

} // namespace

int main() {
    QuipuError error;
    transfer_check(quipu_from_int(0), &error);
    std::cout << "host: " << error.message << ", from line " << error.line << '\n';

    int64_t balance = 100;
    QuipuValue amounts[] = {quipu_from_int(30), quipu_from_int(-5), quipu_from_int(80)};
    try {
        transfer_transfer(quipu_from_items(amounts, 3), quipu_from_callback(send, &balance), &error);
    } catch (const std::range_error &problem) {
        std::cout << "host: " << problem.what() << ", with " << balance << " left\n";
    }
}
