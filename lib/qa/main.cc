// SPDX-License-Identifier: GPL-3.0-or-later
// Runs the tests whose names contain the argument, or all of them.

#include <gnuradio/fastconv/simd.h>

#include <cppunit/CompilerOutputter.h>
#include <cppunit/Test.h>
#include <cppunit/TestResult.h>
#include <cppunit/TestResultCollector.h>
#include <cppunit/extensions/TestFactoryRegistry.h>

#include <iostream>
#include <memory>

namespace {

void run_matching(CppUnit::Test& test,
                  const std::string& wanted,
                  CppUnit::TestResult& result)
{
    if (test.getChildTestCount() == 0 && test.getName().find(wanted) != std::string::npos)
        test.run(&result);
    for (int i = 0; i < test.getChildTestCount(); i++)
        run_matching(*test.getChildTestAt(i), wanted, result);
}

} // namespace

int main(int argc, char** argv)
{
    constexpr int skipped = 77;
    try {
        std::cout << "Instruction set: " << gr::fastconv::simd_target() << std::endl;
    } catch (const std::invalid_argument& unavailable) {
        std::cout << unavailable.what() << '\n';
        return skipped;
    }

    CppUnit::TestResult result;
    CppUnit::TestResultCollector collector;
    result.addListener(&collector);
    const std::unique_ptr<CppUnit::Test> all(
        CppUnit::TestFactoryRegistry::getRegistry().makeTest());
    run_matching(*all, argc > 1 ? argv[1] : "", result);
    CppUnit::CompilerOutputter(&collector, std::cout).write();
    return collector.wasSuccessful() && collector.runTests() > 0 ? 0 : 1;
}
